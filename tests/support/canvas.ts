export { cablePoint, drag, dragCable, dragNode, nodePoint, portPoint } from '@grainloom/devtools/gestures';
