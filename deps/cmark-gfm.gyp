# The patched cmark-gfm. It calls back into binding/, so it only links as part of the addon.
{
  'includes': ['include/flags.gypi'],
  'targets': [
    {
      'target_name': 'cmark-gfm',
      'type': 'static_library',
      'sources': ['<!@(node -p "require(\'../generated/sources.json\').cmark.map(p => \'../\' + p).join(\' \')")'],
      # First, because Node.js has a node.h too.
      'include_dirs+': ['<!@(node -p "require(\'../generated/sources.json\').includeDirs.map(p => \'../\' + p).join(\' \')")'],
      # Its warnings are upstream's to mend.
      'cflags': ['-w'],
      'xcode_settings': {'WARNING_CFLAGS': ['-w']},
    },
  ],
}
