// The package's entry installs the syntax, which adds its options to the table.
import '../../lib/index.ts';
import { commonOptions } from '../../lib/options/table.ts';

/** These take syntax away or only change the output. */
const leftOff =
  /^(unsafe|partial|inline|preserve|ignore.*|greentext|strikethroughDoubleTilde|sourcePositions|noBreaks)$/;

/** The names of the switches that the paths turn on. */
export const switches: readonly string[] = [...commonOptions]
  .filter(([name, row]) => row.validator.type === 'boolean' && !leftOff.test(name))
  .map(([name]) => name);
