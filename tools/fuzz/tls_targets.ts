// The group "tls": both roles of TLS 1.3, TLS 1.2 and DTLS against a peer or a network that cheats.
import { concatBytes, equalBytes } from "../../core/bytes.ts";
import * as protocol from "../../ssl/wire/protocol.ts";
import { decodeSession } from "../../ssl/handshake/session.ts";
import type { Identity } from "../../x509/mod.ts";
import type { Dice } from "./dice.ts";
import { mutateBytes } from "./mutate_bytes.ts";
import { mutateVectors } from "./mutate_tree.ts";
import { starttlsTarget } from "./starttls_target.ts";
import { Forgery, requireGenuine, scenario, type Target, toBytes } from "./target.ts";
import { Conversation, otherRole, type Role, type Setting } from "./tls_peers.ts";
import { replayTarget } from "./tls_replay.ts";
import { createSettings } from "./tls_settings.ts";

const { CERTIFICATE_VERIFY, CLIENT_HELLO, FINISHED, NEW_SESSION_TICKET } = protocol;
const ROLES = ["client", "server"] as const;
const DATA = ["one", "two", "three"].map(toBytes);

interface Sent {
  readonly sender: Role;
  readonly type: number;
  readonly body: Uint8Array;
}

/** A setting, and the messages of its honest handshake. */
interface Script {
  readonly setting: Setting;
  readonly messages: readonly Sent[];
  /** The messages of all scripts. */
  readonly spares: readonly Sent[];
}

type Send = (type: number, body: Uint8Array) => Uint8Array;

/** Hooks the handshake messages, before they are encrypted. The hook returns the transcript's bytes. */
function intercept(talk: Conversation, hook: (message: Sent, send: Send) => Uint8Array): void {
  for (const sender of ROLES) {
    const { channel } = talk[sender];
    const send = channel.send.bind(channel);
    channel.send = (type, body) => hook({ sender, type, body }, send);
  }
}

async function record(setting: Setting): Promise<Sent[]> {
  const messages: Sent[] = [];
  using talk = new Conversation(setting);
  intercept(talk, (message, send) => {
    messages.push({ ...message, body: message.body.slice() });
    return send(message.type, message.body);
  });
  await talk.handshake();
  talk.requireSuccess();
  return messages;
}

function mutantOf({ type, body }: Sent, { spares }: Script, dice: Dice): Uint8Array {
  const alike = spares.filter((spare) => spare.type === type);
  return mutateVectors(body, dice, dice.pick(dice.below(3) ? alike : spares).body);
}

/** A certificate that a peer has accepted must be the one in the other side's options. */
function judgeCertificates(talk: Conversation, setting: Setting): void {
  for (const role of ROLES) {
    const leaf = talk[role].engine.established?.agreement.peerCertificates[0];
    const identity = setting[otherRole(role)].identity as Identity;
    if (leaf) requireGenuine("certificate", leaf.der, identity.certificates[0].der);
  }
}

/** The peer changes, drops or adds a message, and goes on from what it really sent. */
async function hostilePeer(script: Script, dice?: Dice): Promise<void> {
  using talk = new Conversation(script.setting);
  let countdown = dice?.below(script.messages.length) ?? -1;
  let victim: Role | undefined;
  intercept(talk, (message, send) => {
    const { sender, type, body } = message;
    if (!dice || countdown-- !== 0) return send(type, body);
    const spare = dice.pick(script.spares);
    const sent = dice.below(5) ? [{ type, body: mutantOf(message, script, dice) }] : dice.pick([
      [],
      [spare],
      [spare, message],
      [message, spare],
      [{ type: dice.below(26), body }],
    ]);
    const isIntact = sent.some((each) => each.type === type && equalBytes(each.body, body));
    if (!isIntact && (type === CERTIFICATE_VERIFY || type === FINISHED)) victim = otherRole(sender);
    return concatBytes(sent.map((each) => send(each.type, each.body)));
  });
  await talk.handshake();
  if (victim && talk[victim].engine.established) {
    throw new Forgery(`The ${victim} accepted a changed CertificateVerify or Finished`);
  }
  judgeCertificates(talk, script.setting);
  talk.requireSuccess();
}

/** A message changes under the encryption, and its sender does not know. */
async function changedInTransit(script: Script, dice?: Dice): Promise<void> {
  using talk = new Conversation(script.setting);
  let countdown = dice?.below(script.messages.length) ?? -1;
  let changed: Sent | undefined;
  intercept(talk, (message, send) => {
    const { type, body } = message;
    // RFC 6347 §4.2.1: a hello that was answered with a request for a cookie counts for nothing.
    if (script.setting.isDatagram && type === CLIENT_HELLO) changed = undefined;
    if (!dice || countdown-- !== 0) return send(type, body);
    const mutant = mutantOf(message, script, dice);
    const raw = send(type, mutant);
    const header = raw.slice(0, raw.length - mutant.length);
    const length = [body.length >> 16, body.length >> 8, body.length];
    for (const at of script.setting.isDatagram ? [1, 9] : [1]) header.set(length, at);
    // In TLS 1.3 a ticket comes after the last Finished.
    const isCovered = type !== NEW_SESSION_TICKET || script.messages.at(-1)!.type === FINISHED;
    if (isCovered && !equalBytes(mutant, body)) changed = message;
    return concatBytes([header, body]);
  });
  await talk.handshake();
  if (changed && ROLES.every((role) => talk[role].engine.established)) {
    throw new Forgery(`A handshake with a changed ${protocol.messageName(changed.type)} finished`);
  }
  talk.requireSuccess();
}

/** Bytes change on the wire, from the hello to the data, and are cut up or reordered. */
async function hostileNetwork({ setting }: Script, dice?: Dice): Promise<void> {
  using talk = new Conversation(setting);
  const seen: Uint8Array[] = [];
  let countdown = dice?.below(setting.isDatagram ? 9 : 7) ?? -1;
  talk.carry = (output) => {
    seen.push(...output);
    if (!dice || countdown-- !== 0) return output;
    const at = dice.below(output.length);
    const mutant = mutateBytes(output[at], dice, dice.pick(seen));
    const cut = dice.below(mutant.length);
    return output.toSpliced(
      at,
      1,
      ...dice.pick([
        [mutant],
        [mutant.subarray(0, cut), mutant.subarray(cut)],
        [mutant, output[at]],
        [dice.pick(seen), output[at]],
        [...output.toReversed(), mutant],
      ]),
    );
  };
  await talk.handshake();
  for (const role of ROLES) {
    const { engine, error } = talk[role];
    if (engine.established && !error) DATA.forEach((data) => engine.write(data));
    await talk.pump();
    const { received } = talk[otherRole(role)].engine;
    for (const [index, data] of received.entries()) {
      const isRepeat = received.findIndex((each) => equalBytes(each, data)) < index;
      requireGenuine("record", data, ...isRepeat ? [] : setting.isDatagram ? DATA : [DATA[index]]);
    }
  }
  talk.requireSuccess();
}

/** Records of any type under the right keys, within the handshake or after it. */
async function strayRecords(script: Script, dice?: Dice): Promise<void> {
  using talk = new Conversation(script.setting);
  const sendStray = (sender: Role, dice: Dice) => {
    const keyUpdate = { type: protocol.KEY_UPDATE, body: Uint8Array.of(dice.below(3)) };
    const { type, body } = dice.below(4) ? dice.pick(script.spares) : keyUpdate;
    const length = [0, body.length >> 8, body.length];
    const fragment = script.setting.isDatagram ? [0, dice.below(12), 0, 0, 0, ...length] : [];
    const header = Uint8Array.of(type, ...length, ...fragment);
    const [recordType, content] = dice.pick<[number, Uint8Array]>([
      [protocol.HANDSHAKE_RECORD, concatBytes([header, body])],
      [protocol.HANDSHAKE_RECORD, concatBytes([mutateBytes(header, dice, header), body])],
      [protocol.ALERT_RECORD, Uint8Array.of(dice.below(3), dice.below(121))],
      [19 + dice.below(7), dice.generate(dice.below(4))],
    ]);
    talk[sender].sendRecord(recordType, content);
  };
  let countdown = dice?.below(2 * script.messages.length) ?? -1;
  intercept(talk, ({ sender, type, body }, send) => {
    if (dice && countdown-- === 0) sendStray(sender, dice);
    return send(type, body);
  });
  await talk.handshake();
  talk.requireSuccess();
  for (let left = dice?.pick([1, 3, 80]) ?? 0; left > 0; left--) {
    sendStray(dice!.pick(ROLES), dice!);
  }
  await talk.pump();
  talk.requireSuccess();
}

/** The client offers a damaged session, and so the server is often shown a damaged ticket. */
async function damagedSession({ setting }: Script, dice?: Dice): Promise<void> {
  const saved = setting.client.session as Uint8Array;
  const session = dice ? mutateVectors(saved, dice, saved) : saved;
  using talk = new Conversation({ ...setting, client: { ...setting.client, session } });
  await talk.handshake();
  if (talk.server.engine.established?.agreement.resumed) {
    const [genuine, offered] = [saved, session].map((each) => decodeSession(each)!);
    requireGenuine("ticket", offered.ticket, genuine.ticket);
    requireGenuine("session secret", offered.secret, genuine.secret);
  } else if (!dice) throw new Error("The sample does not resume");
  talk.requireSuccess();
}

export async function targets(): Promise<Target[]> {
  const spares: Sent[] = [];
  const all: Target[] = [starttlsTarget()];
  for (const [version, settings] of Object.entries(await createSettings())) {
    const scripts: Script[] = [];
    for (const setting of settings) {
      scripts.push({ setting, messages: await record(setting), spares });
    }
    spares.push(...scripts.flatMap(({ messages }) => messages));
    const resuming = scripts.filter(({ setting }) => setting.client.session);
    all.push(
      scenario(`${version}-peer`, scripts, hostilePeer),
      scenario(`${version}-transit`, scripts, changedInTransit),
      scenario(`${version}-network`, scripts, hostileNetwork),
      scenario(`${version}-records`, scripts, strayRecords),
      scenario(`${version}-session`, resuming, damagedSession),
      await replayTarget(`${version}-driver`, settings),
    );
  }
  return all;
}
