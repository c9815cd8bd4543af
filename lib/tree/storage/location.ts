export { parsedFrom, positionOf } from './original.ts';
