export { isPlainObject } from './argument-error.ts';
