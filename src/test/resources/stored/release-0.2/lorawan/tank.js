function decodeUplink(input) {
  return { data: { level: ((input.bytes[0] << 8) | input.bytes[1]) / 10 } };
}
