/** Picks the ticket or the pre-shared key of a ClientHello that the server will use. */
import { timingSafeEqual } from "../../core/bytes.ts";
import { fail, illegal } from "../error.ts";
import { pskBinder } from "../handshake/key_schedule.ts";
import type { Psk, Resumption } from "../handshake/psk.ts";
import { notResumed, sessionPsk } from "../handshake/resumption.ts";
import { ask, type Step } from "../handshake/state.ts";
import * as extension from "../wire/extensions.ts";
import { getExtension, requireExtension } from "../wire/extensions.ts";
import type { ClientHello } from "../wire/messages.ts";
import { TLS_1_3 } from "../wire/protocol.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { Greeting } from "./greeting.ts";
import { redeemTicket } from "./ticket.ts";

/** Each PSK that is tried may cost a look-up and a path validation. */
const MAX_PSKS_TRIED = 4;

export interface ChosenPsk {
  readonly psk: Psk;
  readonly index: number;
  readonly suite: CipherSuite;
}

export function takesPsks(hello: ClientHello): boolean {
  const modes = getExtension(hello.extensions, extension.pskModes);
  return modes?.includes(extension.PSK_WITH_KEY_EXCHANGE) ?? false;
}

/** The first offered key that is known and suits one of `suites`, with its binder checked. */
export function* choosePsk(
  greeting: Greeting,
  suites: readonly CipherSuite[],
): Step<ChosenPsk | undefined> {
  const { handshake: { transcript }, hello, message } = greeting;
  const offered = getExtension(hello.extensions, extension.offeredPsks);
  if (!offered) return undefined;
  if ([...hello.extensions.keys()].at(-1) !== extension.offeredPsks.type) {
    illegal("did not put pre_shared_key last");
  }
  if (offered.binders.length !== offered.identities.length) {
    illegal("sent the wrong number of PSK binders");
  }
  requireExtension(hello.extensions, extension.pskModes);
  if (!takesPsks(hello)) return undefined;
  for (const [index, { identity }] of offered.identities.slice(0, MAX_PSKS_TRIED).entries()) {
    const psk = yield* findPsk(greeting, identity);
    const suite = suites.find(({ digest }) => digest.name === psk?.digestName);
    if (!psk || !suite) continue;
    const hash = transcript.hash(suite.digest, extension.withoutBinders(message.raw, offered));
    if (!timingSafeEqual(offered.binders[index], pskBinder(suite.digest, psk, hash))) {
      fail("BAD_BINDER", "decrypt_error", "The client does not hold the pre-shared key it names");
    }
    return { psk, index, suite };
  }
}

function* findPsk(greeting: Greeting, identity: Uint8Array): Step<Psk | undefined> {
  const { config } = greeting.handshake;
  const resumption = yield* redeemTicket(greeting, identity, TLS_1_3);
  if (resumption) return sessionPsk(config, resumption, identity);
  const { findPsk } = config;
  return findPsk && (yield* ask("look up", () => findPsk(identity)));
}

/** The session in the client's ticket, if it can be resumed. */
export function* chooseResumption(greeting: Greeting): Step<Resumption | undefined> {
  const { handshake: { channel }, hello } = greeting;
  const ticket = getExtension(hello.extensions, extension.sessionTicket);
  if (!ticket) return undefined;
  const resumption = yield* redeemTicket(greeting, ticket, channel.version12);
  if (!resumption) return undefined;
  // RFC 7627 §5.3. Every session that has a ticket was made with it.
  if (!hello.extensions.has(extension.extendedMasterSecret.type)) {
    const cause = "The client tried to resume a session without its extended master secret";
    fail("NO_EXTENDED_MASTER_SECRET", "handshake_failure", cause);
  }
  const isOffered = hello.suites.includes(resumption.session.suite);
  return isOffered ? resumption : notResumed("the client no longer offers its suite");
}
