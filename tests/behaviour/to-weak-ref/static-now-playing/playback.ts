export class Playback {
    private static active: HTMLVideoElement | null = null
    private static switches = 0

    /** Only one video plays at a time. */
    static claim(video: HTMLVideoElement): void {
        if (Playback.active !== null && Playback.active !== video) {
            Playback.active.pause()
            Playback.switches++
        }
        Playback.active = video
    }

    static mute(): boolean {
        if (this.active == null) return false
        this.active.muted = true
        return true
    }

    static get nowPlaying(): HTMLVideoElement | null {
        return Playback.active
    }

    static summary(): string {
        return `${Playback.active?.src ?? "silence"} after ${Playback.switches}`
    }
}
