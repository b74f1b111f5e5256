export * from '@grainloom/host-web/library';
