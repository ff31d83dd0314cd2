// The public functions, drivers and all, against a recording of the other side with a change in it.
import * as lib from "../../mod.ts";
import { type Dice, diceFor } from "./dice.ts";
import { mutateBytes } from "./mutate_bytes.ts";
import { requireGenuine, scenario, type Target, toBytes } from "./target.ts";
import { Conversation, otherRole, type Role, type Setting } from "./tls_peers.ts";

const DATA = toBytes("the whole of the data");

interface Recording {
  readonly setting: Setting;
  /** Who listens to it. */
  readonly role: Role;
  readonly chunks: Uint8Array[];
}

/** With the same randomness, each side sends the same again, so the recording stays valid. */
function seeded(setting: Setting): Setting {
  const [client, server] = [diceFor(1), diceFor(2)].map((random) => ({ random }));
  return {
    ...setting,
    client: { ...setting.client, ...client },
    server: { ...setting.server, ...server },
  };
}

async function record(setting: Setting, role: Role): Promise<Recording> {
  const chunks: Uint8Array[] = [];
  using talk = new Conversation(seeded(setting));
  talk.carry = (output, sender) => {
    if (sender !== role) chunks.push(...output);
    return output;
  };
  await talk.handshake();
  const { engine } = talk[otherRole(role)];
  engine.write(DATA);
  engine.close();
  await talk.pump();
  return { setting, role, chunks };
}

async function replay({ setting, role, chunks }: Recording, dice?: Dice): Promise<void> {
  const at = dice?.below(chunks.length) ?? -1;
  const sent = chunks.map((chunk, index) =>
    index === at ? mutateBytes(chunk, dice!, dice!.pick(chunks)) : chunk.slice()
  );
  const transport = { readable: ReadableStream.from(sent), writable: lib.nullSink() };
  const { client, server, isDatagram } = seeded(setting);
  const connection = role === "client"
    ? await (isDatagram ? lib.connectDtls : lib.connectTls)(transport, client)
    : await (isDatagram ? lib.acceptDtls : lib.acceptTls)(transport, server);
  try {
    const data = await lib.readAllBytes(connection.readable);
    // DTLS may lose a datagram. A stream that ends without an error has lost nothing.
    requireGenuine("stream", data, DATA, ...isDatagram && dice ? [new Uint8Array(0)] : []);
  } finally {
    await connection.close();
  }
}

export async function replayTarget(name: string, settings: readonly Setting[]): Promise<Target> {
  const recordings = [];
  for (const setting of settings) {
    recordings.push(await record(setting, "client"), await record(setting, "server"));
  }
  return scenario(name, recordings, replay);
}
