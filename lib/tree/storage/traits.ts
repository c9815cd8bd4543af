export { type NodeTraits, traitsOf } from './stored.ts';
