export const log = []
let channel

export async function publish(text) {
	if (!channel) { log.push('open'); await new Promise((done) => setTimeout(done, 2)); channel = { sent: [], close: async () => log.push('close') } }
	return channel.sent.push(text)
}

export async function close() {
	if (!channel) return
	try { await channel.close() } finally { channel = undefined }
}
