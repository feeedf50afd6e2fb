# Without the fuzzer the targets are still compiled, so that they keep up with the code.
foreach name : ['derivation', 'document', 'proof']
  if get_option('fuzz')
    executable(name, name + '.c', 'fuzz.c', dependencies: layers['engine'], link_args: '-fsanitize=fuzzer')
  else
    static_library(name, name + '.c', dependencies: layers['engine'])
  endif
endforeach
