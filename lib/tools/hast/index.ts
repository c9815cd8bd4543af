import '../../syntax/index.ts';

export { toHast } from './to-hast.ts';
