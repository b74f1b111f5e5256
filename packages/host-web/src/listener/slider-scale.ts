export * from '@grainloom/host/slider-scale';
