import '@grainloom/host-web/worklet';
