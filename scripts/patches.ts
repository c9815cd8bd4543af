// Edits deps/patches/ as git commits: see docs/contributors/contributing.md.
import { editPatches, savePatches } from '../deps/edit.ts';
import { patchFolder, sourceFolder } from '../deps/source.ts';
import { main } from './support/run.ts';

await main(async (): Promise<void> => {
  const command = process.argv[2];
  if (command === 'edit') {
    await editPatches(sourceFolder, patchFolder);
    console.log(`${sourceFolder} is now a git repository with one commit a patch.`);
    console.log('Commit there as "GROUP: TITLE", or rebase. Then run "npm run patches save".');
  } else if (command === 'save') {
    await savePatches(sourceFolder, patchFolder);
  } else {
    throw new Error('Usage: npm run patches edit|save');
  }
});
