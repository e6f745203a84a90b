const { Server } = require('socket.io');
module.exports = { io: null, attach };
function attach(http) { module.exports.io = new Server(http); }
