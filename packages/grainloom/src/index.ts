export * from '@grainloom/host-node/library';
