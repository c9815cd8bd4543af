// The published package's install script, bundled as dist/install.js. It compiles the addon only
// if no prebuilt binary loads. A checkout skips it: there, "prepare" fetches the source and builds.
import { createRequire } from 'node:module';
import { preferInstalledHeaders } from './support/node-headers.ts';

preferInstalledHeaders();
createRequire(import.meta.url)('node-gyp-build/bin.js');
