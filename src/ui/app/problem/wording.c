#include "ui/app/problem/wording.h"

#define FROM N_("Does every solution from the *start*")
#define SETS N_("anywhere"), N_("such as x^2+y^2<=1")
#define ON_THE_WAY                                                                                 \
  N_("without leaving the *domain*"), N_("by the *time*"), N_("without leaving a domain"),         \
      N_("by a time")
#define MEANWHILE                                                                                  \
  N_("for as long as it is in the *domain*"), N_("until the *time*"), N_("while in a domain"),     \
      N_("until a time")

const LzWording *lz_wording_of(LzQuestion question) {
  static const LzWording all[LZ_N_QUESTIONS] = {
      [LZ_REACHES] = {FROM, N_("reach"), N_("the *goal*"), ON_THE_WAY, SETS},
      [LZ_STAYS] = {FROM, N_("stay in"), N_("the *set*"), MEANWHILE, SETS},
      [LZ_SETTLES] = {FROM, N_("reach and stay in"), N_("the *goal*"),
                      N_("without leaving the *domain* on the way"), N_("from the *time*"),
                      N_("without leaving a domain"), N_("from a time on"), SETS},
      [LZ_RECURS] = {FROM, N_("keep returning to"), N_("the *goal*"), MEANWHILE, SETS},
      [LZ_IS_STABLE] = {N_("Under the *assumptions*, is the system"), N_("stable at"),
                        N_("the *point*"), ON_THE_WAY, N_("none"), N_("such as x=0 & y=0")},
      [LZ_LASTS] = {FROM, N_("exist"), N_("for all time"), ON_THE_WAY, SETS},
  };
  return &all[question];
}
