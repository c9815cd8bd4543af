# cmark-gfm as released, behind its plain API: what the tests and the benchmark compare us with.
{
  'targets': [
    {
      'target_name': 'upstream',
      'sources': [
        'addon.cc',
        '''<!@(node -p "['src', 'extensions'].flatMap((d) => fs.readdirSync('cmark-gfm/' + d).filter((f) => f.endsWith('.c') && f !== 'main.c').map((f) => 'cmark-gfm/' + d + '/' + f)).join(' ')")''',
      ],
      'include_dirs': [
        'cmark-gfm/src',
        'cmark-gfm/extensions',
        '../../deps/include',
        '../../node_modules/node-addon-api',
      ],
      'defines': ['NAPI_DISABLE_CPP_EXCEPTIONS', 'NDEBUG'],
      'cflags': ['-fvisibility=hidden', '-w'],
      'xcode_settings': {'GCC_SYMBOLS_PRIVATE_EXTERN': 'YES', 'WARNING_CFLAGS': ['-w']},
    },
  ],
}
