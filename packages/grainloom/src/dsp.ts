export * from '@grainloom/dsp';
