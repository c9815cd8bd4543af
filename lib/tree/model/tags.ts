export * from './template-tags.ts';
