export default {
  // Wardline starts a worker from its own files and may load a native module, so it must not be bundled.
  serverExternalPackages: ['wardline'],
};
