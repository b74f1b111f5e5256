export const scriptUrl = (code: string): string =>
  URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
