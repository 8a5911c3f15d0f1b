// The baseline: a minimal program that receives on many ports, and sends a packet from each every 20 ms.
import { createSocket } from 'node:dgram';

const [port, streams] = process.argv.slice(2).map(Number);
const sockets = Array.from({ length: streams! }, () =>
  createSocket('udp4')
    .on('message', () => {})
    .bind(0, '127.0.0.1'),
);
const start = performance.now();

function tick(frame: number) {
  const packet = Buffer.alloc(172, 0x80);
  packet.writeUInt32BE(frame * 160, 4);
  for (const socket of sockets) socket.send(packet, port, '127.0.0.1');
  setTimeout(() => tick(frame + 1), Math.max(0, start + (frame + 1) * 20 - performance.now()));
}
tick(0);
