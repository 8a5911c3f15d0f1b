// Keeps 100 requests waiting on a socket for each token. Usage: node flood.ts <origin> <token…>
import { setTimeout as sleep } from 'node:timers/promises';
import { LoadSocket } from '../../e2e/support/load-socket.ts';

const [origin, ...tokens] = process.argv.slice(2);
const sockets = await Promise.all(
  tokens.map(async (token) => {
    const socket = await LoadSocket.open(origin!);
    await socket.rpc('auth.hello', { token });
    return socket;
  }),
);
console.log('flooding');
for (const socket of sockets) {
  const ask = (): unknown =>
    socket
      .rpc('users.search', { query: 'a' })
      .catch(() => sleep(100))
      .then(ask);
  for (let count = 0; count < 100; count++) ask();
}
