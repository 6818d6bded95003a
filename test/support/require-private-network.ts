export default function requirePrivateNetwork() {
  if (process.env.HEARTH_TEST_NETWORK !== 'private') {
    throw new Error('The tests send multicast, so they run only on a private network: use ./hearth test [FILE...]');
  }
}
