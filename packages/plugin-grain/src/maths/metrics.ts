export { GRAIN_METRICS as METRICS, grainDistance } from '@grainloom/dsp';
