# What cmark-gfm and the addon are both compiled with. Our exceptions unwind through cmark-gfm's C.
{
  'target_defaults': {
    'configurations': {'Release': {'defines': ['NDEBUG']}},
    'cflags': ['-fexceptions', '-fvisibility=hidden', '-ffunction-sections', '-fdata-sections'],
    'cflags!': ['-fno-exceptions', '-fno-omit-frame-pointer'],
    'cflags_cc!': ['-fno-exceptions'],
    'xcode_settings': {
      'GCC_ENABLE_CPP_EXCEPTIONS': 'YES',
      'GCC_SYMBOLS_PRIVATE_EXTERN': 'YES',
      'OTHER_CFLAGS': ['-fexceptions'],
    },
    'msvs_settings': {'VCCLCompilerTool': {'AdditionalOptions': ['/EHs', '/EHc-', '/utf-8']}},
    'defines!': ['_HAS_EXCEPTIONS=0'],
  },
}
