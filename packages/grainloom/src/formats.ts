export * from '@grainloom/formats';
