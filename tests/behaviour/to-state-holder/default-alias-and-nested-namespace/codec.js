class Plain {
  name = 'plain';
}

let ActiveCodec = Plain;

export function installCodec(next) {
  ActiveCodec = next;
}

export { ActiveCodec, ActiveCodec as default };
