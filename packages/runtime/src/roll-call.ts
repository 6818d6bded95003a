import { hash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HearthError } from '@hearth/contracts';
import { createInbox, type Msg, type NatsConnection } from 'nats';

// NATS does not say when the process that took a question dies, and some deadlines are minutes long. So an asker that
// has waited for a while calls on all who answer that subject, and each says whether it has the question in hand.

const CALL_EVERY_MS = 1000;
/** One replica's "no" counts only after this many calls without another's "yes", as that one may just be busy. */
const DENIALS = 3;
const NO_RESPONDERS = 503;
const [YES, NO] = ['yes', 'no'];

const callSubject = (subject: string): string => `${subject}.roll-call`;
const digestOf = (question: Uint8Array): string => hash('sha1', question, 'base64');

/** Answers for the questions that `inHand` gives, until the function returned is called. */
export function answerRollCalls(connection: NatsConnection, subject: string, inHand: () => Iterable<Msg>): () => void {
  const digests = new WeakMap<Msg, string>();
  const subscription = connection.subscribe(callSubject(subject), {
    callback(error, call) {
      if (error || connection.isClosed()) return;
      const wanted = call.string();
      for (const question of inHand()) {
        if (!digests.has(question)) digests.set(question, digestOf(question.data));
        if (digests.get(question) === wanted) return void call.respond(YES);
      }
      call.respond(NO);
    },
  });
  return () => subscription.unsubscribe();
}

/** The reply, or a failure once nobody is working on it. A process that is frozen says nothing, and is waited for. */
export function unlessLost(
  connection: NatsConnection,
  subject: string,
  question: Uint8Array,
  reply: Promise<Msg>,
): Promise<Msg> {
  return new Promise((resolve, reject) => {
    let calling: { inbox: string; digest: string; end(): void } | undefined;
    let [denials, isDenied] = [0, false];

    async function giveUp(): Promise<void> {
      // A reply that was sent just before the process left has arrived by now.
      await nextTurn();
      end();
      reject(new HearthError('unavailable', `The ${subject.split('.')[1]} stopped before it had answered`));
    }

    function hear(error: Error | null, answer: Msg): void {
      if (error) return;
      if (answer.headers?.code === NO_RESPONDERS) void giveUp();
      else if (answer.string() === YES) denials = -1;
      else isDenied = true;
    }

    function call(): void {
      if (connection.isClosed()) return;
      if (isDenied && ++denials >= DENIALS) return void giveUp();
      [denials, isDenied] = [Math.max(denials, 0), false];
      if (!calling) {
        const inbox = createInbox();
        const answers = connection.subscribe(inbox, { callback: hear });
        calling = { inbox, digest: digestOf(question), end: () => answers.unsubscribe() };
      }
      connection.publish(callSubject(subject), calling.digest, { reply: calling.inbox });
    }

    const timer = setInterval(call, CALL_EVERY_MS);
    function end(): void {
      clearInterval(timer);
      calling?.end();
    }
    reply.then(resolve, reject).finally(end);
  });
}
