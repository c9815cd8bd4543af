import '../../syntax/index.ts';

export { fromMdast } from './from-mdast.ts';
export { remarkCmarkly } from './plugin.ts';
export { toMdast } from './to-mdast.ts';
