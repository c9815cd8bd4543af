{
  'includes': ['deps/include/flags.gypi'],
  'targets': [
    {
      'target_name': 'cmarkly',
      'dependencies': ['deps/cmark-gfm.gyp:cmark-gfm'],
      'sources': [
        '<!@(node -p "require(\'./generated/sources.json\').core.join(\' \')")',
        '<!@(node -p "require(\'./generated/sources.json\').napi.join(\' \')")',
      ],
      # First, because Node.js has a node.h too.
      'include_dirs+': [
        '<!@(node -p "require(\'./generated/sources.json\').includeDirs.join(\' \')")',
        '<!(node -p "require(\'node-addon-api\').include_dir")',
      ],
      'defines': [
        'NAPI_VERSION=8',
        'NAPI_CPP_EXCEPTIONS',
        'NODE_ADDON_API_CPP_EXCEPTIONS_ALL',
        # A worker thread that is being terminated can take no exception.
        'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
      ],
      'conditions': [
        # Never unloaded, because threads free their arenas with its code when they end.
        ['OS == "linux"', {'ldflags': ['-Wl,--gc-sections', '-Wl,-z,nodelete']}],
      ],
    },
  ],
}
