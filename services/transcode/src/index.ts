import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { HearthError } from '@hearth/contracts';
import { type Connections, gauge, type RunningService, type Settings } from '@hearth/runtime';
import { watchQueues } from './background/queues.ts';
import { EncoderChoice } from './ffmpeg/encoder-choice.ts';
import { clearAbandonedWorkspaces } from './ffmpeg/workspace.ts';
import { offerLiveWork } from './live.ts';
import { Room } from './room.ts';
import { Speaker, type SpeechSettings } from './speech/speaker.ts';
import { openTickets, type TicketSettings } from './tickets.ts';

export type TranscodeSettings = TicketSettings &
  SpeechSettings &
  Pick<Settings, 'data' | 'maxConversions' | 'hardwareEncoder'>;

export async function startTranscode(
  settings: TranscodeSettings,
  { bus, log, redisUrl }: Pick<Connections, 'bus' | 'log' | 'redisUrl'>,
): Promise<RunningService> {
  const stopping = new AbortController();
  const tickets = await openTickets(settings, log);
  const room = new Room(settings.maxConversions ?? availableParallelism());
  const encoders = new EncoderChoice(settings.hardwareEncoder, log);
  const folder = join(settings.data, 'cache', 'work');
  const speaker = new Speaker(settings, stopping.signal);
  const answers = speaker.answer(bus);
  const parts = { bus, log, room, tickets, encoders, speaker, folder, stopping: stopping.signal };
  const stopOffering = offerLiveWork(parts);
  const queues = watchQueues(redisUrl, parts);
  const clearing = clearAbandonedWorkspaces(folder);
  const gauges = [
    gauge('conversions', 'Live conversions under way', () => [[room.usage.tasks]]),
    gauge('conversion_room', "This worker's room, in video encodes", () => [
      [room.usage.used, { state: 'used' }],
      [room.usage.capacity, { state: 'all' }],
    ]),
  ];
  return {
    async stop() {
      for (const remove of gauges) remove();
      stopping.abort(new HearthError('unavailable', 'The worker is stopping'));
      stopOffering();
      await Promise.all([tickets.close(), queues.stop(), clearing.stop(), ...answers.map((withdraw) => withdraw())]);
    },
  };
}
