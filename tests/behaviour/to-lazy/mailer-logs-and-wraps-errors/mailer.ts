export interface Transport { id: number; send(to: string): string }
export const log: string[] = []
let opened = 0

// Shared by every outgoing mail.
let transport: Transport | null = null

async function openTransport (): Promise<Transport> {
    const id = ++opened
    await new Promise(resolve => setTimeout(resolve, 3))
    return { id, send: to => `${id}:${to}` }
}

export const getTransport = async (): Promise<Transport> => {
    if (transport !== null) {
        log.push('reuse')
        return transport
    }

    log.push('opening')
    try {
        transport = await openTransport() // slow on cold starts
        log.push(`opened ${transport.id}`)
        return transport
    } catch (cause) {
        log.push('failed')
        throw new Error('mail is unavailable', { cause })
    }
}

export function describe (): string {
    return transport ? `transport ${transport.id}` : 'idle'
}
