import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { InputError, messageOf } from '@grainloom/core';
import { codeOf } from '@grainloom/host-node';

const NOT_OURS = 'this computer has no such address. Check --osc-host.';
const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program is listening there. Choose another port with --osc.',
  EACCES: 'permission is denied. Choose a port above 1023 with --osc.',
  EADDRNOTAVAIL: NOT_OURS,
  ENOTFOUND: NOT_OURS,
};

export interface OscSocket {
  /** With the port that the system chose, if 0 was asked for. */
  readonly address: string;
  close(): void;
}

export async function listenForOsc(
  host: string,
  port: number,
  hear: (packet: Buffer) => void,
  warn: (message: string) => void,
): Promise<OscSocket> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4', hear);
  const withPort = (name: string, number: number): string => `${isIPv6(name) ? `[${name}]` : name}:${number}`;
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    socket.close();
    const reason = REASONS[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError(`cannot listen for OSC on ${withPort(host, port)}: ${reason}`);
  }
  socket.on('error', (error) => warn(`OSC: ${error.message}`));
  const bound = socket.address();
  return { address: withPort(bound.address, bound.port), close: () => void socket.close() };
}
