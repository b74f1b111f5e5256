export * from '@grainloom/host-web/embedded';
