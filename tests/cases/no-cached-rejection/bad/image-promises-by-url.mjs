const sprites = new Map()

export const loadSprite = url => {
  let pending = sprites.get(url)
  if (!pending) {
    pending = new Promise((resolve, reject) => {
      const image = new Image()
      image.onload = () => resolve(image)
      image.onerror = reject
      image.src = url
    })
    sprites.set(url, pending)
  }
  return pending
}
