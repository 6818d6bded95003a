import { decodeHTML, decodeHTMLStrict } from 'entities';
import { type AnyFeed, parseFeed } from 'feedsmith';
import { kindOfRemote } from '../../library/remote-media.ts';
import type { BackendItem } from '../interface.ts';

type FeedOf<Format> = Extract<AnyFeed, { format: Format }>['feed'];
type MediaElements = NonNullable<FeedOf<'rss'>['items']>[number]['media'];
type Attachment = Partial<Pick<BackendItem, 'url' | 'mime' | 'size' | 'durationMs' | 'width' | 'height' | 'kind'>>;

/** One post, whichever format the feed is in. */
interface Post {
  readonly id?: string;
  readonly title?: string;
  readonly date?: string;
  readonly author?: string;
  readonly html?: string;
  readonly enclosures: readonly Attachment[];
  readonly media?: MediaElements;
  readonly itunes?: { duration?: number; image?: string; author?: string };
}

interface Channel {
  readonly title?: string;
  readonly author?: string;
  readonly image?: string;
  readonly posts: readonly Post[];
}

const MAX_HTML_LENGTH = 100_000;
/** Tracking pixels and emoji. */
const DECORATION = /\s(?:width|height)=["']?[01]\b|\sclass=["'][^"']*(?:smiley|emoji)/i;
/** A title such as "I <3 radio" is often left unescaped, and the parser reads to the end for each tag that has none. */
const CDATA_OR_STRAY_BRACKET =
  /(<!\[CDATA\[[\s\S]*?(?:\]\]>|$))|<(?![!?]|(?![\s\d=])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,200}>)/g;
const DOCTYPE = /<!DOCTYPE[^<>[]*(?:\[[^[\]]*\]\s*)?>/i;
const KINDS_BY_MEDIUM = { audio: 'track', video: 'video', image: 'photo' } as const;

/** One item for each post that has media, newest first. `base` is the feed's own URL. */
export function readFeed(text: string, base: string): { items: BackendItem[]; image: string | undefined } {
  const channel = channelOf(parse(text));
  const absolute = (url: string | undefined): string | undefined =>
    url ? URL.parse(url.trim(), base)?.href : undefined;
  const items = channel.posts.flatMap((post) => {
    const attachment = attachmentOf(post);
    const url = absolute(attachment?.url);
    if (!attachment || !url) return [];
    const { itunes, media } = post;
    const item: BackendItem = {
      ...attachment,
      url,
      id: post.id,
      title: post.title,
      size: amountOf(attachment.size),
      width: amountOf(attachment.width),
      height: amountOf(attachment.height),
      durationMs: amountOf(attachment.durationMs) ?? amountOf((itunes?.duration ?? 0) * 1000),
      date: timeOf(post.date),
      image: absolute(itunes?.image ?? (media?.thumbnails ?? media?.groups?.[0]?.thumbnails)?.[0]?.url),
      tags: {
        artist: itunes?.author ?? post.author ?? channel.author,
        album: channel.title,
        description: plainText(post.html),
      },
    };
    return [item];
  });
  return { items: withOwnIds(newestFirst(items)), image: absolute(channel.image) };
}

/** Publishers write 0 or -1 for what they do not know. */
function amountOf(value: number | undefined): number | undefined {
  return value && value > 0 && value <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

/** A zone that JavaScript does not know, such as CEST, is taken as UTC: the day matters, not the hour. */
function timeOf(written = ''): string | undefined {
  const time = [written, written.replace(/\s[A-Z]{2,5}$/, ' GMT')].map(Date.parse).find(Number.isFinite);
  return time === undefined ? undefined : new Date(time).toISOString();
}

/** A post without a date stays beside the one before it. */
function newestFirst(items: readonly BackendItem[]): BackendItem[] {
  let last = items.find(({ date }) => date)?.date ?? '';
  const dated = items.map((item) => {
    last = item.date ?? last;
    return { item, date: last };
  });
  return dated.sort((a, b) => b.date.localeCompare(a.date)).map(({ item }) => item);
}

/** A post that was made by copying another repeats its id. The oldest keeps it, and with it its resume point. */
function withOwnIds(items: readonly BackendItem[]): BackendItem[] {
  const oldest = new Map(items.map(({ id, url }) => [id, url]));
  return items.map((item) =>
    item.id && oldest.get(item.id) !== item.url ? { ...item, id: `${item.id} ${item.url}` } : item,
  );
}

function parse(text: string): AnyFeed {
  // The lenient parser would read half of a download that was cut short, and the other half would seem deleted.
  const isWhole = /<\/(?:\w+:)?(?:rss|feed|rdf)\s*>/i.test(text);
  if (!isWhole && /<(?:\w+:)?(?:rss|feed|rdf)[\s>]/i.test(text)) throw new Error('The feed is cut short');
  try {
    const mended = text.replace(CDATA_OR_STRAY_BRACKET, (_, cdata?: string) => cdata ?? '&lt;');
    return parseFeed(mended.replace(DOCTYPE, ''));
  } catch (cause) {
    throw new Error('What the URL gives is not an RSS or Atom feed', { cause });
  }
}

function channelOf(parsed: AnyFeed): Channel {
  if (parsed.format === 'json') throw new Error('What the URL gives is a JSON Feed, not an RSS or Atom feed');
  if (parsed.format === 'atom') return atomChannel(parsed.feed);
  const feed: FeedOf<'rss'> = parsed.feed;
  // Many publishers escape a title as HTML, and then again as XML.
  const titleOf = (title: string | undefined): string | undefined => title && decodeHTMLStrict(title);
  return {
    title: titleOf(feed.title),
    author: feed.itunes?.author,
    image: feed.itunes?.image ?? feed.image?.url,
    posts: (feed.items ?? []).map((item) => ({
      id: item.guid?.value,
      title: titleOf(item.title ?? item.itunes?.title),
      date: item.pubDate ?? item.dc?.dates?.[0],
      author: item.dc?.creators?.[0] ?? item.authors?.[0]?.name,
      html: item.content?.encoded ?? item.description ?? item.itunes?.summary,
      enclosures: (item.enclosures ?? []).map(({ url, type, length }) => ({ url, mime: type, size: length })),
      media: item.media,
      itunes: item.itunes,
    })),
  };
}

function atomChannel(feed: FeedOf<'atom'>): Channel {
  const titleOf = (title: FeedOf<'atom'>['title']): string | undefined =>
    title?.type?.endsWith('html') ? plainText(title.value) : title?.value;
  return {
    title: titleOf(feed.title),
    author: feed.authors?.[0]?.name,
    image: feed.itunes?.image ?? feed.logo ?? feed.icon,
    posts: (feed.entries ?? []).map((entry) => ({
      id: entry.id,
      title: titleOf(entry.title),
      date: entry.published ?? entry.updated,
      author: entry.authors?.[0]?.name,
      html: entry.content?.value ?? entry.summary?.value,
      enclosures: [
        ...(entry.links ?? [])
          .filter(({ rel }) => rel === 'enclosure')
          .map(({ href, type, length }) => ({ url: href, mime: type, size: length })),
        { url: entry.content?.src, mime: entry.content?.type },
      ],
      media: entry.media,
      itunes: entry.itunes,
    })),
  };
}

/** Sound or film where the post has any; else its largest picture, which may be only in its text. */
function attachmentOf({ enclosures, media, html = '' }: Post): Attachment | undefined {
  const contents = [...(media?.contents ?? []), ...(media?.groups ?? []).flatMap((group) => group.contents ?? [])];
  const attached: Attachment[] = contents.map(({ url, type, fileSize, duration, width, height, medium = '' }) => ({
    ...{ url, mime: type, size: fileSize, width, height },
    durationMs: duration && duration * 1000,
    kind: Object.hasOwn(KINDS_BY_MEDIUM, medium) ? KINDS_BY_MEDIUM[medium as keyof typeof KINDS_BY_MEDIUM] : undefined,
  }));
  const known = [...enclosures, ...attached].flatMap(({ url = '', ...rest }) => {
    const kind = rest.kind ?? kindOfRemote({ url, mime: rest.mime });
    return url && kind ? [{ ...rest, url, kind }] : [];
  });
  const inText = html
    .slice(0, MAX_HTML_LENGTH)
    .match(/<img\s[^<>]{0,2000}/gi)
    ?.filter((image) => !DECORATION.test(image))
    .map((image) => /\ssrc=["'](?!data:)([^"']+)/i.exec(image)?.[1])
    .find(Boolean);
  return (
    known.find(({ kind }) => kind !== 'photo') ??
    known.sort((a, b) => (b.width ?? Number.MAX_VALUE) - (a.width ?? Number.MAX_VALUE))[0] ??
    (inText ? { url: decodeHTML(inText), kind: 'photo' } : undefined)
  );
}

function plainText(html: string | undefined): string | undefined {
  const text = html
    ?.slice(0, MAX_HTML_LENGTH)
    .replace(/<\/?(?:p|br|div|li|h\d)\b[^<>]*>/gi, ' ')
    .replace(/<[^<>]*>/g, '');
  return text && decodeHTML(text).replace(/\s+/g, ' ').trim();
}
