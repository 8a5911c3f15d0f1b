// A client of Janus's WebSocket API that runs in both a page and Node.

type Json = Record<string, any>; // oxlint-disable-line no-explicit-any

export const ROOM = 1;

export async function janusSession(url: string) {
  const socket = new WebSocket(url.replace('http', 'ws'), 'janus-protocol');
  const waiting = new Map<string, (reply: Json) => void>();
  socket.addEventListener('message', ({ data }) => {
    const reply = JSON.parse(data);
    if (reply.janus !== 'ack') waiting.get(reply.transaction)?.(reply);
  });
  await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
  async function ask(request: Json) {
    const transaction = String(waiting.size);
    socket.send(JSON.stringify({ ...request, transaction }));
    const reply = await new Promise<Json>((resolve) => waiting.set(transaction, resolve));
    if (reply.error || reply.plugindata?.data.error) throw new Error(JSON.stringify(reply));
    return reply;
  }
  const session_id = (await ask({ janus: 'create' })).data.id;
  return async function attach() {
    const handle_id = (await ask({ janus: 'attach', session_id, plugin: 'janus.plugin.videoroom' })).data.id;
    return {
      async message(body: Json, jsep?: Json): Promise<Json> {
        const reply = await ask({
          janus: 'message',
          session_id,
          handle_id,
          body: { room: ROOM, ...body },
          jsep,
        });
        return { ...reply.plugindata.data, jsep: reply.jsep };
      },
      trickle: (candidate: object) => void ask({ janus: 'trickle', session_id, handle_id, candidate }),
      detach: () => ask({ janus: 'detach', session_id, handle_id }),
    };
  };
}
