export * from '@grainloom/host/testing';
