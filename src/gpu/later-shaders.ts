// The shaders that the page's first flow does not need. They are fetched apart from the rest, so that it starts sooner.

export const files = import.meta.glob<string>('../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});
