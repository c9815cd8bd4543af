export * from '../foreign/front-matter.ts';
