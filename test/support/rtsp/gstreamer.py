"""Plays URL over PROTOCOL, seeks to SEEK_MS once two seconds have played, and plays to the end.

Prints each decoded buffer as a line of JSON: all of a sound's samples, and the first of a picture's."""
import base64, faulthandler, json, sys, threading, time
import gi

gi.require_version('Gst', '1.0')
from gi.repository import Gst

FRAME_MS = 50
CONVERSIONS = {
    'audio': 'audioconvert ! audioresample ! audio/x-raw,format=S16LE,channels=1,rate=8000',
    'video': 'videoconvert ! video/x-raw,format=I420',
}
url, protocol, seek_ms = sys.argv[1], sys.argv[2], int(sys.argv[3])
faulthandler.dump_traceback_later(40, exit=True)
Gst.init(None)
player = Gst.Pipeline()
printing = threading.Lock()
played_enough = threading.Event()
behind = set()


def add_sink(_, decoded):
    kind = decoded.query_caps(None).to_string().split('/')[0]
    sink = Gst.parse_bin_from_description(f'queue ! {CONVERSIONS[kind]} ! fakesink name=end sync=true async=false', True)
    behind.add(kind)
    state = {'segment': None, 'afterSeek': False, 'playedMs': 0}

    def on_event(pad, info):
        event = info.get_event()
        if event.type == Gst.EventType.FLUSH_STOP and played_enough.is_set():
            state['afterSeek'] = True
        if event.type == Gst.EventType.SEGMENT:
            state['segment'] = event.parse_segment().copy()
        return Gst.PadProbeReturn.OK

    def on_buffer(pad, info):
        buffer = info.get_buffer()
        ms = state['segment'].to_stream_time(Gst.Format.TIME, buffer.pts) / 1e6
        data = base64.b64encode(buffer.extract_dup(0, buffer.get_size() if kind == 'audio' else 1000)).decode()
        with printing:
            print(json.dumps({'kind': kind, 'afterSeek': state['afterSeek'], 'ms': ms, 'data': data}))
        state['playedMs'] += buffer.get_size() / 16 if kind == 'audio' else FRAME_MS
        if state['playedMs'] > 2200:
            behind.discard(kind)
        if not behind:
            played_enough.set()
        return Gst.PadProbeReturn.OK

    pad = sink.get_by_name('end').get_static_pad('sink')
    pad.add_probe(Gst.PadProbeType.EVENT_DOWNSTREAM | Gst.PadProbeType.EVENT_FLUSH, on_event)
    pad.add_probe(Gst.PadProbeType.BUFFER, on_buffer)
    player.add(sink)
    sink.sync_state_with_parent()
    decoded.link(sink.get_static_pad('sink'))


def set_up_source(_, source):
    Gst.util_set_object_arg(source, 'protocols', protocol)
    source.set_property('latency', 1000)


decoder = Gst.ElementFactory.make('uridecodebin')
decoder.connect('source-setup', set_up_source)
decoder.connect('pad-added', add_sink)
decoder.set_property('uri', url)
player.add(decoder)
player.set_state(Gst.State.PLAYING)

has_sought = False
while True:
    message = player.get_bus().timed_pop_filtered(20 * Gst.MSECOND, Gst.MessageType.EOS | Gst.MessageType.ERROR)
    if message:
        break
    if played_enough.is_set() and not has_sought:
        has_sought = True
        # Over UDP, a packet that is on its way during a seek can give GStreamer the wrong position.
        if protocol == 'udp':
            player.set_state(Gst.State.PAUSED)
            time.sleep(0.5)
        if not player.seek_simple(Gst.Format.TIME, Gst.SeekFlags.FLUSH, seek_ms * Gst.MSECOND):
            sys.exit('The seek was refused')
        player.set_state(Gst.State.PLAYING)
player.set_state(Gst.State.NULL)
if message.type == Gst.MessageType.ERROR:
    sys.exit(str(message.parse_error()))
