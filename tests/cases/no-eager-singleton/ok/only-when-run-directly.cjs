const mongoose = require('mongoose');
const seed = () => mongoose.model('User').create({ name: 'demo' });
if (require.main === module) mongoose.connect(process.env.MONGO_URL).then(seed);
module.exports = seed;
