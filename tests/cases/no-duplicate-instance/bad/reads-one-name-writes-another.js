export default class AudioBus {
  static _instance = null

  static getInstance () {
    if (!AudioBus._instance) {
      AudioBus.instance = new AudioBus()
    }
    return AudioBus.instance
  }

  context = new AudioContext()
}
