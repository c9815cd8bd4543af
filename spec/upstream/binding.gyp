# cmark-gfm as released, behind its plain API: what the tests and the benchmark compare us with.
{
  'includes': ['../../deps/include/flags.gypi'],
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
        '../../generated',
        '../../node_modules/node-addon-api',
      ],
      'defines': ['NAPI_CPP_EXCEPTIONS'],
      'cflags': ['-w'],
      'xcode_settings': {'WARNING_CFLAGS': ['-w']},
    },
  ],
}
