import '../../syntax/markdown.ts';
import '../../syntax/index.ts';
import '../../edit/inner-markdown.ts';

export { fromMdast } from './from-mdast.ts';
export { remarkCmarkly, remarkCmarkly as default } from './plugin.ts';
export { toMdast } from './to-mdast.ts';
