import { expect, test } from 'vitest';
import { entriesOfListing } from '../to-entries.ts';
import { readFeed } from './read-feed.ts';

const BASE = 'http://feeds.test/show/feed.xml';
const NAMESPACES =
  'xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd" xmlns:media="http://search.yahoo.com/mrss/"';
const rss = (items) =>
  `<rss version="2.0" ${NAMESPACES}><channel><title>Show</title><itunes:image href="/c.jpg"/>${items}</channel></rss>`;

test('reads a podcast, newest first', () => {
  const { items, image } = readFeed(
    rss(`<item><title>Old & rare</title><guid>1</guid><pubDate>Mon, 01 Jan 2024 10:00:00 GMT</pubDate>
           <enclosure url="1.mp3?a=1&amp;b=2" type="audio/mpeg" length="0"/><itunes:duration>1:02:03</itunes:duration>
           <description><![CDATA[<p>Caf&eacute;</p><p><b>talk</b></p>]]></description></item>
         <item><title>Words only</title><pubDate>Tue, 02 Jan 2024 10:00:00 GMT</pubDate></item>
         <item><title>New</title><pubDate>Wed, 03 Jan 2024 10:00:00 GMT</pubDate><enclosure url="/2.jpg" type="image/jpeg"/>
           <media:content url="https://cdn.test/2" type="video/mp4" duration="5"/></item>`),
    BASE,
  );
  expect(image).toBe('http://feeds.test/c.jpg');
  expect(items).toMatchObject([
    { title: 'New', kind: 'video', url: 'https://cdn.test/2', durationMs: 5000 },
    {
      id: '1',
      title: 'Old & rare',
      kind: 'track',
      url: 'http://feeds.test/show/1.mp3?a=1&b=2',
      size: undefined,
      durationMs: 3_723_000,
      tags: { album: 'Show', description: 'Café talk' },
    },
  ]);
});

test('reads Atom, and pictures that are only in the text', () => {
  const atom = `<feed xmlns="http://www.w3.org/2005/Atom"><title>T</title>
    <entry><id>a</id><title type="html">A &amp;amp; &lt;i>B&lt;/i></title><link rel="enclosure" href="a.ogg"/></entry>
    <entry><id>b</id><title>Cat</title><content type="html">&lt;img alt="x" src="/cat?w=1&amp;amp;h=2"></content></entry></feed>`;
  expect(readFeed(atom, BASE).items).toMatchObject([
    { id: 'a', title: 'A & B', kind: 'track' },
    { id: 'b', kind: 'photo', url: 'http://feeds.test/cat?w=1&h=2' },
  ]);
});

const episode = (name, more = '') => `<item>${more}<enclosure url="${name}.mp3"/></item>`;
const listed = (items) =>
  entriesOfListing({ key: 'root', title: 'R' }, { entries: readFeed(rss(items), BASE).items, home: true }).entries;

test.each([
  ['<title><![CDATA[Tom &amp; Jerry&#8217;s]]></title>', { title: 'Tom & Jerry’s' }],
  ['<title>I <3 R&B</title>', { title: 'I <3 R&B' }],
  ['<itunes:title>Short</itunes:title>', { title: 'Short' }],
  ['<pubDate>Tue, 02 Jul 2024 10:00:00 CEST</pubDate>', { date: '2024-07-02' }],
  ['<itunes:duration>-1</itunes:duration>', { media: { durationMs: undefined } }],
  ['<enclosure url="b.m4a" length="-1"/>', { media: { extension: 'm4a', size: undefined } }],
])('reads a post with %s', (more, expected) => {
  expect(listed(episode('a', more))).toMatchObject([expected]);
});

test('a post without a date does not keep the others from being newest first', () => {
  const post = (title, date) => episode(title, `<title>${title}</title><pubDate>${date}</pubDate>`);
  const titles = listed(post('old', '2023-01-01') + post('odd', '') + post('new', '2024-01-01')).map(
    ({ title }) => title,
  );
  expect(titles).toEqual(['new', 'old', 'odd']);
});

test('a new post that repeats an id does not take it from the old one', () => {
  const [old, copy] = ['old', 'copy'].map((name) => episode(name, '<guid>1</guid>'));
  expect(listed(copy + old)[1].key).toBe(listed(old)[0].key);
});

test.each([
  ['<description><![CDATA[<img src="p.gif" width="1" height="1">]]></description>', []],
  [
    '<description><![CDATA[<img class="wp-smiley" src="e.png"><img width="100" src="a.jpg">]]></description>',
    ['a.jpg'],
  ],
  ['<media:content url="s.jpg" width="75"/><media:content url="l.jpg" width="2000"/>', ['l.jpg']],
])('the picture of %s is %j', (post, names) => {
  expect(readFeed(rss(`<item>${post}</item>`), BASE).items.map(({ url }) => url.split('/').at(-1))).toEqual(names);
});

test('defines no entity from a DTD', () => {
  const text = `<!DOCTYPE rss [<!ENTITY x SYSTEM "file:///secret">]>${rss('<item><title>&x;</title><enclosure url="a.mp3"/></item>')}`;
  expect(readFeed(text, BASE).items[0].title).toBe('&x;');
});

test.each([
  ['<html><body>Sign in</body></html>', /not an RSS or Atom feed/],
  [rss('<item><enclosure url="a.mp3"/></item>').slice(0, -20), /cut short/],
])('refuses %j', (text, cause) => {
  expect(() => readFeed(text, BASE)).toThrow(cause);
});

test('a wrong or repeated entry hides no other, and keys do not depend on order', () => {
  const list = (...entries) => entriesOfListing({ key: 'root', title: 'R' }, { entries, home: true });
  const [a, b] = [
    { id: 1, url: 'http://x/a', title: 'A\0' },
    { id: 2, url: 'http://x/b.m4a' },
  ];
  const { entries, faults } = list(a, a, { id: 1, url: 'http://x/c' }, { url: 'file:///etc/passwd' }, null, b);
  expect(entries.map(({ title, media }) => [title, media.extension])).toEqual([
    ['A', 'mp3'],
    ['x/c', 'mp3'],
    ['x/b.m4a', 'm4a'],
  ]);
  expect(faults.map(({ cause }) => cause.slice(0, 7))).toEqual(['Entry 4', 'Entry 5']);
  expect(list(b, { ...a, url: 'http://y/moved' }).entries.map(({ key }) => key)).toEqual([
    entries[2].key,
    entries[0].key,
  ]);
});

test.each(['a<b<c', '<f<a b="'])('a tag that never ends is text: %s', (title) => {
  const post = `<item><enclosure url="1.mp3" type="audio/mpeg"/><title>${title}</title></item>`;
  expect(readFeed(rss(post), BASE).items).toMatchObject([{ title }]);
});

test('a flood of document types that never end is refused', () => {
  expect(() => readFeed(`${'<!DOCTYPE ['.repeat(300_000)}${rss('')}`, BASE)).toThrow('not an RSS or Atom feed');
});
