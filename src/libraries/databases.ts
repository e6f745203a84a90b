import type { Library } from './library.js';

export const databases: Library = {
  docs: 'https://node-postgres.com/apis/pool',
  packages: `pg postgres mysql mysql2 mariadb mssql mongodb mongoose knex sequelize typeorm @prisma/client redis @redis/*
    ioredis iovalkey cassandra-driver neo4j-driver surrealdb sqlite sqlite3 better-sqlite3`,
  runs: { inline: '*.{transaction,$transaction,withTransaction}()' },
  does: {
    opens: `() .{Pool,Redis,Cluster,Database,PrismaClient,Sequelize,open,createPool,createConnection,driver}()
      *.{connect,$connect,initialize}()`,
    writes: '*.{create,createMany,insert,insertOne,insertMany,save}() *.migrate.*() *.runMigrations()',
    fetches: '*.{query,execute,find,findOne,findAll,findMany,findFirst,findUnique,get,count,toArray,authenticate}()',
  },
};
