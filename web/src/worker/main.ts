// The worker: it loads the engine, and answers the page.
import { messageOf } from "../shared/bytes";
import type { Reply, Request } from "../shared/protocol";
import { Crash, Engine } from "./engine";
import { type Handlers, handlers } from "./requests";
import { Runner } from "./runner";

function send(reply: Reply): void {
  postMessage(reply);
}

const ready = Engine.load().then((engine) =>
  handlers(engine, new Runner(engine, (frame) => send({ frame }))),
);
ready.catch((error: unknown) => send({ crash: messageOf(error) }));

async function answer(all: Handlers, { id, name, operands }: Request): Promise<void> {
  try {
    const handler = all[name] as (...operands: unknown[]) => unknown;
    send({ id, answer: await handler(...operands) });
  } catch (error) {
    send(error instanceof Crash ? { crash: error.message } : { id, refusal: messageOf(error) });
  }
}

onmessage = ({ data }: MessageEvent<Request>) => void ready.then((all) => answer(all, data));
