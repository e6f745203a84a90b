const mongoose = require('mongoose');
mongoose.connect(process.env.MONGO_URL);
module.exports = mongoose.model('User', new mongoose.Schema({ name: String }));
