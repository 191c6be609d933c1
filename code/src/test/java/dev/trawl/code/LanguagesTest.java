package dev.trawl.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Awkward samples of each language, with all that should be found in them. */
class LanguagesTest {
    /** Also checks that a search for each name would parse the text. */
    private static String outline(Language language, String text) {
        Outline outline = Definitions.outline(language, text);
        assertThat(outline.problem()).isEmpty();
        assertThat(outline.definitions())
                .filteredOn(each -> outline.named(each.name()).contains(each))
                .allMatch(each -> SourceFile.of(language, text).mayDefine(each.name()));
        return outline.definitions().stream()
                .map(each -> "%s%d-%d %s %s | %s\n"
                        .formatted(
                                each.commentLine() < each.startLine() ? each.commentLine() + "/" : "",
                                each.startLine(),
                                each.endLine(),
                                each.kind().label(),
                                each.qualifiedName(),
                                each.signature()))
                .collect(Collectors.joining());
    }

    @Test
    void javaWithOverloadsAnonymousClassesAndConstantsWithBodies() {
        String text = """
                /** A cart. */
                @Deprecated(since = "(")
                public final class Cart<T> extends Base {
                    private int a, b = 2;
                    Cart() {}
                    // Adds 😀.
                    @Override
                    public <U> List<U> add(
                            U item,
                            int count) throws IOException {
                        int local = 1;
                        return new Thing() {
                            void run() {}
                        };
                    }
                    abstract void add();
                    enum Op {
                        PLUS(1) {
                            int apply() { return '}'; }
                        },
                        MINUS(2);
                    }
                    record Point(int x) { Point {} }
                }
                """;
        assertThat(outline(Language.JAVA, text)).isEqualTo("""
                1/2-24 class Cart | public final class Cart<T> extends Base
                4-4 field Cart.a | private int a, b = 2
                4-4 field Cart.b | private int a, b = 2
                5-5 constructor Cart.Cart | Cart()
                6/7-15 method Cart.add | public <U> List<U> add(U item, int count) throws IOException
                13-13 method Cart.add.run | void run()
                16-16 method Cart.add | abstract void add()
                17-22 enum Cart.Op | enum Op
                18-20 constant Cart.Op.PLUS | PLUS(1)
                19-19 method Cart.Op.PLUS.apply | int apply()
                21-21 constant Cart.Op.MINUS | MINUS(2)
                23-23 class Cart.Point | record Point(int x)
                23-23 constructor Cart.Point.Point | Point
                """);
    }

    @Test
    void kotlinWithExtensionsAndCompanions() {
        String text = """
                /** A user. */
                data class User(val id: Int, name: String) {
                    constructor() : this(1, "")
                    @JvmStatic
                    fun greet(to: String): String {
                        val local = "${to}}"
                        return local
                    }
                    companion object {
                        const val MAX = 3
                    }
                }
                fun interface Shape {
                    fun area(): Double
                }
                enum class Colour { RED, GREEN }
                fun <T> List<T>.second(): T = this[1]
                typealias Users = List<User>
                """;
        assertThat(outline(Language.KOTLIN, text)).isEqualTo("""
                1/2-12 class User | data class User(val id: Int, name: String)
                2-2 field User.id | val id: Int
                3-3 constructor User.constructor | constructor() : this(1, "")
                4-8 method User.greet | fun greet(to: String): String
                10-10 field User.MAX | const val MAX = 3
                13-15 interface Shape | fun interface Shape
                14-14 method Shape.area | fun area(): Double
                16-16 enum Colour | enum class Colour
                16-16 constant Colour.RED | RED
                16-16 constant Colour.GREEN | GREEN
                17-17 function second | fun <T> List<T>.second(): T
                18-18 type Users | typealias Users = List<User>
                """);
    }

    @Test
    void pythonWithDecoratorsAndTrailingComments() {
        String text = """
                LIMIT: int = 3

                # Loads.
                @cache
                @other(1)
                async def load(path: str,
                               mode={"a": 1}) -> dict:
                    local = 1
                    def inner(): pass
                    return local
                    # trailing

                class Cart(Base):
                    size = 0
                    def total(self):  # why
                        return 1
                """;
        assertThat(outline(Language.PYTHON, text)).isEqualTo("""
                1-1 variable LIMIT | LIMIT: int = 3
                3/4-10 function load | async def load(path: str, mode={"a": 1}) -> dict
                9-9 function load.inner | def inner()
                13-16 class Cart | class Cart(Base)
                14-14 field Cart.size | size = 0
                15-16 method Cart.total | def total(self)
                """);
    }

    @Test
    void javaScriptWithArrowsAndPrototypes() {
        String text = """
                /** Adds. */
                export const add = async (a, b) => {
                  const local = 1;
                };
                export default class Cart extends Base {
                  #count = 0;
                  handle = (e) => e;
                  static *items() {}
                }
                Cart.prototype.total = function (tax) {};
                const api = {
                  get(id) {},
                  'put': (id) => <b>{id}</b>,
                };
                """;
        assertThat(outline(Language.JAVASCRIPT, text)).isEqualTo("""
                1/2-4 function add | export const add = async (a, b)
                5-9 class Cart | export default class Cart extends Base
                6-6 field Cart.#count | #count = 0
                7-7 method Cart.handle | handle = (e)
                8-8 method Cart.items | static *items()
                10-10 method Cart.total | Cart.prototype.total = function (tax)
                11-14 variable api | const api
                12-12 method api.get | get(id)
                13-13 method api.put | 'put': (id)
                """);
    }

    @Test
    void typeScriptWithOverloadsAndDecorators() {
        String text = """
                export interface Shape<T> {
                  name?: string;
                  area(): number;
                }
                export function parse(a: string): void;
                export function parse(a: any) {}
                @Component({})
                export abstract class View {
                  @Input()
                  show(): void {}
                  abstract hide(): void;
                }
                enum Colour { Red, Green = 2 }
                namespace Util {
                  export type Id = string | number;
                }
                declare const version: string;
                """;
        assertThat(outline(Language.TYPESCRIPT, text)).isEqualTo("""
                1-4 interface Shape | export interface Shape<T>
                2-2 field Shape.name | name?: string
                3-3 method Shape.area | area(): number
                5-5 function parse | export function parse(a: string): void
                6-6 function parse | export function parse(a: any)
                7-12 class View | export abstract class View
                9-10 method View.show | show(): void
                11-11 method View.hide | abstract hide(): void
                13-13 enum Colour | enum Colour
                13-13 constant Colour.Red | Red
                13-13 constant Colour.Green | Green = 2
                14-16 module Util | namespace Util
                15-15 type Util.Id | export type Id = string | number
                17-17 variable version | declare const version: string
                """);
    }

    @Test
    void tsxWithAGenericComponent() {
        String text = """
                export const Button = <T,>({ label }: Props<T>) => (
                  <button>{label}</button>
                );
                """;
        assertThat(outline(Language.TSX, text)).isEqualTo("""
                1-3 function Button | export const Button = <T,>({ label }: Props<T>)
                """);
    }

    @Test
    void goWithReceiversAndGroups() {
        String text = """
                package cart

                // Cart holds items.
                type Cart[T any] struct {
                    items []T
                }

                // Total sums.
                func (c *Cart[T]) Total(tax int) (int, error) {
                    const local = 1
                    return 0, nil
                }

                type (
                    Sizer interface {
                        Size() int
                    }
                    ID = string
                )

                const (
                    A = iota
                    B
                )
                var x, y = A, B
                """;
        assertThat(outline(Language.GO, text)).isEqualTo("""
                3/4-6 struct Cart | type Cart[T any] struct
                8/9-12 method Cart.Total | func (c *Cart[T]) Total(tax int) (int, error)
                15-17 interface Sizer | Sizer interface
                16-16 method Sizer.Size | Size() int
                18-18 type ID | ID = string
                22-22 constant A | A = iota
                23-23 constant B | B
                25-25 variable x | var x, y = A, B
                25-25 variable y | var x, y = A, B
                """);
    }

    @Test
    void rustWithImplsAndAttributes() {
        String text = """
                /// A stack.
                #[derive(Debug)]
                pub struct Stack<T>(Vec<T>);

                impl<T: Clone> fmt::Display for Stack<T> {
                    #[inline]
                    fn fmt(&self) -> Result
                    where T: Send {
                        Ok(())
                    }
                }
                pub trait Shape { fn area(&self) -> f64; }
                enum Op { Add(i32), Neg }
                macro_rules! twice { ($e:expr) => { $e }; }
                mod tests {
                    const MAX: usize = 3;
                }
                """;
        assertThat(outline(Language.RUST, text)).isEqualTo("""
                1/2-3 struct Stack | pub struct Stack<T>
                5-11 impl Stack | impl<T: Clone> fmt::Display for Stack<T>
                6-10 method Stack.fmt | fn fmt(&self) -> Result where T: Send
                12-12 interface Shape | pub trait Shape
                12-12 method Shape.area | fn area(&self) -> f64
                13-13 enum Op | enum Op
                13-13 constant Op.Add | Add
                13-13 constant Op.Neg | Neg
                14-14 macro twice | macro_rules! twice
                15-17 module tests | mod tests
                16-16 constant tests.MAX | const MAX: usize = 3
                """);
    }

    @Test
    void cWithMacrosAndUnevenBranches() {
        String text = """
                #define MAX(a, b) \\
                    ((a) > (b) /* c */ ? (a) : (b))
                typedef struct node {
                    int value;
                } node_t;
                enum colour { RED, GREEN = 2 };
                int declared(void);
                extern int elsewhere;
                static int (*handler)(int);

                /* Starts. */
                static struct node * __init
                start(char __user *name)
                {
                    list_for_each(item, &all) {
                #ifdef FAST
                        if (fast) {
                #else
                        if (slow) {
                #endif
                        }
                    }
                }
                #if A
                int twin(void) { return 1; }
                #else
                int twin(void) { return 2; }
                #endif
                SYSCALL_DEFINE1(close, unsigned int, fd)
                {
                    return 0;
                }
                """;
        assertThat(outline(Language.C, text)).isEqualTo("""
                1-2 macro MAX | #define MAX(a, b)
                3-5 type node_t | typedef struct node {…} node_t
                3-5 struct node | struct node
                6-6 enum colour | enum colour
                6-6 constant colour.RED | RED
                6-6 constant colour.GREEN | GREEN = 2
                7-7 prototype declared | int declared(void)
                9-9 variable handler | static int (*handler)(int)
                11/12-23 function start | static struct node * __init start(char __user *name)
                25-25 function twin | int twin(void)
                27-27 function twin | int twin(void)
                29-32 function SYSCALL_DEFINE1 | SYSCALL_DEFINE1(close, unsigned int, fd)
                """);
    }

    @Test
    void cppWithTemplatesAndMembersOutsideTheirClass() {
        String text = """
                namespace shop {
                template <typename T>
                class SHOP_API Cart : public Base {
                public:
                  Cart() : size_(0) {}
                  ~Cart();
                  bool operator==(const Cart& other) const { return true; }
                  int total() const;
                private:
                  int size_;
                };
                template <typename T>
                const int& Cart<T>::total() const {
                  return size_;
                }
                using Id = int;
                }
                """;
        assertThat(outline(Language.CPP, text)).isEqualTo("""
                1-17 module shop | namespace shop
                2-11 class shop.Cart | template <typename T> class SHOP_API Cart : public Base
                5-5 constructor shop.Cart.Cart | Cart() : size_(0)
                6-6 prototype shop.Cart.~Cart | ~Cart()
                7-7 method shop.Cart.operator== | bool operator==(const Cart& other) const
                8-8 prototype shop.Cart.total | int total() const
                10-10 field shop.Cart.size_ | int size_
                12-15 method shop.Cart.total | template <typename T> const int& Cart<T>::total() const
                16-16 type shop.Id | using Id = int
                """);
    }

    @Test
    void cSharpWithPropertiesAndLocalFunctions() {
        String text = """
                namespace Shop.Model {
                    /// <summary>A cart.</summary>
                    [Serializable]
                    public class Cart : IDisposable {
                        public int Size { get; set; }
                        private readonly int max = 3;
                        public Cart() {}
                        [Obsolete("x")]
                        public T Get<T>(int index) => default;
                        void IDisposable.Dispose() {
                            int Local() { return 1; }
                        }
                    }
                    enum Colour { Red }
                }
                """;
        assertThat(outline(Language.C_SHARP, text)).isEqualTo("""
                1-15 module Shop.Model | namespace Shop.Model
                2/3-13 class Shop.Model.Cart | public class Cart : IDisposable
                5-5 field Shop.Model.Cart.Size | public int Size { get; set; }
                6-6 field Shop.Model.Cart.max | private readonly int max = 3
                7-7 constructor Shop.Model.Cart.Cart | public Cart()
                8-9 method Shop.Model.Cart.Get | public T Get<T>(int index)
                10-12 method Shop.Model.Cart.Dispose | void IDisposable.Dispose()
                11-11 function Shop.Model.Cart.Dispose.Local | int Local()
                14-14 enum Shop.Model.Colour | enum Colour
                14-14 constant Shop.Model.Colour.Red | Red
                """);
    }

    @Test
    void rubyWithHereDocumentsAndScopes() {
        String text = """
                module Shop
                  # A cart.
                  class Model::Cart < Base
                    MAX = 3
                    def empty?
                      <<~TEXT
                        end
                      TEXT
                    end
                    def self.build(a,
                                   b) = new
                    def size=(value); end
                  end
                end
                """;
        assertThat(outline(Language.RUBY, text)).isEqualTo("""
                1-14 module Shop | module Shop
                2/3-13 class Shop.Model.Cart | class Model::Cart < Base
                4-4 constant Shop.Model.Cart.MAX | MAX = 3
                5-9 method Shop.Model.Cart.empty? | def empty?
                10-11 method Shop.Model.Cart.build | def self.build(a, b) = new
                12-12 method Shop.Model.Cart.size= | def size=(value); end
                """);
    }

    @Test
    void phpInsideHtml() {
        String text = """
                <h1>Shop</h1>
                <?php
                /** A cart. */
                #[Entity]
                final class Cart extends Base {
                    const MAX = 3;
                    private ?int $size = 0;
                    public static function total(int $tax): int {
                        return 1;
                    }
                }
                trait Named { abstract function name(); }
                function &helper() {}
                """;
        assertThat(outline(Language.PHP, text)).isEqualTo("""
                3/4-11 class Cart | final class Cart extends Base
                6-6 constant Cart.MAX | const MAX = 3
                7-7 field Cart.size | private ?int $size = 0
                8-10 method Cart.total | public static function total(int $tax): int
                12-12 interface Named | trait Named
                12-12 method Named.name | abstract function name()
                13-13 function helper | function &helper()
                """);
    }

    @Test
    void markdownWithFencesCommentsAndFrontMatter() {
        String text = """
                ---
                title: no heading
                ---
                # Guide #
                ```sh
                # a comment
                ```
                Install it
                ----------
                <!--
                # hidden
                -->
                ### C#

                - item
                ---
                # End
                """;
        assertThat(outline(Language.MARKDOWN, text)).isEqualTo("""
                4-16 heading Guide | # Guide
                8-16 heading Guide.Install it | ## Install it
                13-16 heading Guide.Install it.C# | ### C#
                17-17 heading End | # End
                """);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLASS_FILE")
    void anEmptyFileHasNoDefinitionsAndNoProblem(Language language) {
        assertThat(outline(language, "")).isEmpty();
    }
}
